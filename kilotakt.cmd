@echo off
rem Runs Kilotakt from this checkout, and first builds what is missing. After a change to the source, run mvnw.cmd package.
setlocal
set "root=%~dp0."
set "cli=%root%\bundles\org.kilotakt.cli\target"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "modules="
if not exist "%cli%\cli.jar" set "modules=bundles/org.kilotakt.cli"
if "%~1"=="ide" if not exist "%root%\releng\org.kilotakt.product\target\products" set "modules=bundles/org.kilotakt.cli,releng/org.kilotakt.product"
if defined modules (
  pushd "%root%"
  call mvnw.cmd -B -Dquick -Dmaven.test.skip package -pl "%modules%" -am 1>&2 || exit /b 5
  popd
)
"%java%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss16m "-Dkilotakt.root=%root%" -cp "%cli%\cli.jar;%cli%\lib\*" org.kilotakt.cli.Main %*
exit /b %errorlevel%
