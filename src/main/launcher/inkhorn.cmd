@echo off
rem Runs Inkhorn from the unpacked archive.
rem JAVA_HOME picks the Java; INKHORN_JAVA_OPTS adds options for it.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if exist "%java%" goto run
if not defined JAVA_HOME where /q java && goto run
echo inkhorn: cannot find Java. Install version 17 or later, and put it on PATH or in JAVA_HOME. 1>&2
exit /b 3

:run
"%java%" -XX:+UseSerialGC -XX:-UsePerfData -Xss64m %INKHORN_JAVA_OPTS% -jar "%~dp0inkhorn.jar" %*
exit /b %ERRORLEVEL%
