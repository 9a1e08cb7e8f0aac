@echo off
rem The hardware-in-the-loop rig.
setlocal DisableDelayedExpansion
call "%~dp0lib\prepare.cmd" hil-tests
if errorlevel 1 exit /b 2
"%GLEANER_JAVA%" -XX:+UseSerialGC %JAVA_OPTS% "-Dgleaner.home=%GLEANER_HOME%" -cp "%GLEANER_CLASSES%" gleaner.internal.rig.cli.Main %*
exit /b %ERRORLEVEL%
