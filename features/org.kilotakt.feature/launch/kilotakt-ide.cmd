@echo off
rem Usage: kilotakt-ide [FILE^|FOLDER]
setlocal
if not defined KILOTAKT_HOME set "KILOTAKT_HOME=%USERPROFILE%\.kilotakt"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%j"
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "-Dkilotakt.home=%KILOTAKT_HOME%" -jar "%LAUNCHER%" -configuration "%KILOTAKT_HOME%\configuration" %*
