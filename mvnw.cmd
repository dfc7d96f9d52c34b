@echo off
rem Runs the Maven that Tycho needs. Whichever Maven is installed fetches it once.
setlocal
set "version=3.9.16"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "dist=%MAVEN_USER_HOME%\dist"
if exist "%dist%\apache-maven-%version%\bin\mvn.cmd" goto run
echo Fetching Maven %version% 1>&2
if not exist "%dist%" mkdir "%dist%"
pushd "%dist%"
call mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy -Dartifact=org.apache.maven:apache-maven:%version%:tar.gz:bin -DoutputDirectory=. 1>&2 || exit /b 1
tar xzf apache-maven-%version%-bin.tar.gz || exit /b 1
popd
:run
call "%dist%\apache-maven-%version%\bin\mvn.cmd" --ignore-transitive-repositories %*
exit /b %ERRORLEVEL%
