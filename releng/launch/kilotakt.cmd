@echo off
rem Runs Kilotakt from the folder that this file lies in.
setlocal
set "home=%~dp0.."
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss16m "-Dkilotakt.workbench=%home%\workbench" -cp "%home%\lib\*;%home%\workbench\solver\*" org.kilotakt.cli.Main %*
exit /b %errorlevel%
