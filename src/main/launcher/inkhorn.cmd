@echo off
rem Runs Inkhorn from the unpacked archive.
rem JAVA_HOME picks the Java; INKHORN_JAVA_OPTS adds options for it.
rem Java exits 1 when it cannot start, and 1 means "refuted", so the usual causes are checked first.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the real exit code.
set "ERRORLEVEL="

call :find_root
if not exist "%root%inkhorn.jar" goto no_jar
call :find_java
if not defined java goto no_java
if not exist "%java%" goto no_java
call :find_version
if %version% LSS 17 goto old_java
call :bound_heap %*

"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xss64m -Xlog:disable -XX:+DisplayVMOutputToStderr %heap% %INKHORN_JAVA_OPTS% -jar "%root%inkhorn.jar" %*
exit /b %ERRORLEVEL%

:no_jar
>&2 echo inkhorn: there is no inkhorn.jar in "%root%". Unpack the whole archive, and run the launcher there.
exit /b 3

:no_java
>&2 echo inkhorn: cannot find Java. Install version 17 or later, and put it on PATH or in JAVA_HOME.
exit /b 3

:old_java
>&2 echo inkhorn: "%java%" is older than Java 17. Install version 17 or later, and put it on PATH or in JAVA_HOME.
exit /b 3

rem Outside a subroutine, a launcher named in quotes and found on PATH gets the current folder.
:find_root
set "root=%~dp0"
exit /b

rem Never the current folder's. JAVA_HOME is often set with quotes in it.
:find_java
for %%j in (java.exe) do set "java=%%~$PATH:j"
if not defined JAVA_HOME exit /b
set "java=%JAVA_HOME:"=%\bin\java.exe"
exit /b

rem Java 8 is "1.8", and counts as 1. A Java without a release file is taken on trust.
:find_version
set "version=17"
for %%j in ("%java%") do set "release=%%~dpj..\release"
if not exist "%release%" exit /b
for /f "usebackq tokens=1,2 delims==." %%a in ("%release%") do if "%%a"=="JAVA_VERSION" set version=%%b
set version=%version:"=%
exit /b

rem Java's heap must be bounded before it starts. The shell splits --memory=2G at the sign.
:bound_heap
set "heap="
set "size="
set "previous="
:next_argument
set argument=%1
if not defined argument goto found_size
set "argument=%argument:"=%"
if "%previous%"=="--memory" set "size=%argument%"
set "previous=%argument%"
shift
goto next_argument
:found_size
if not defined size exit /b
set "digits="
for /f "delims=GgMmBb" %%n in ("%size%") do set "digits=%%n"
rem Inkhorn itself reports a size that is not a number from 1 to 999999.
set "number=0"
set /a "number=digits" 2>nul
if not "%number%"=="%digits%" exit /b
if %number% LSS 1 exit /b
if %number% GTR 999999 exit /b
for %%u in (G GB) do if /i "%size%"=="%digits%%%u" set /a "number*=1024"
if %number% LSS 64 set "number=64"
set /a "number/=2"
set "heap=-Xms16m -Xmx%number%m"
exit /b
