@echo off
rem Runs Kilotakt from the folder that this file lies in, with the Java that it brings.
"%~dp0..\runtime\bin\java.exe" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss16m "-Dkilotakt.workbench=%~dp0..\workbench" -cp "%~dp0..\lib\*;%~dp0..\workbench\solver\*" org.kilotakt.cli.Main %*
exit /b %errorlevel%
