@echo off
rem The desktop generator.
setlocal DisableDelayedExpansion
call "%~dp0lib\prepare.cmd" generator
if errorlevel 1 exit /b 2
"%GLEANER_JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 %JAVA_OPTS% "-Dgleaner.home=%GLEANER_HOME%" -cp "%GLEANER_CLASSES%" gleaner.internal.cli.Main %*
exit /b %ERRORLEVEL%
