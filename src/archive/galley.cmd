@echo off
rem Runs the jar that lies beside this file.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, and a heap that starts above its limit, so the user's choices replace Galley's.
set CHOSEN=. %JAVA_OPTS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS% %_JAVA_OPTIONS% .
set CHOSEN=%CHOSEN:"=%
set "COLLECTOR=-XX:+UseSerialGC"
if not "%CHOSEN:GC =%"=="%CHOSEN%" set "COLLECTOR="
set "HEAP=-Xms96m -Xmn24m"
if not "%CHOSEN:-Xm=%"=="%CHOSEN%" set "HEAP="
"%JAVA%" %COLLECTOR% -XX:TieredStopAtLevel=1 %HEAP% %JAVA_OPTS% -jar "%~dp0galley.jar" %*
exit /b %ERRORLEVEL%
