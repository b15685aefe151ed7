@echo off
rem Runs the jar that lies beside this file.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xms96m -Xmn24m %JAVA_OPTS% -jar "%~dp0galley.jar" %*
exit /b %ERRORLEVEL%
