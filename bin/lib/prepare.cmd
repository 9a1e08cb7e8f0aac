@echo off
rem prepare MODULE: sets GLEANER_HOME, GLEANER_JAVA and GLEANER_CLASSES for a launcher.
rem The launcher starts Java itself, since CALL would expand the user's arguments a second time.
for %%H in ("%~dp0..\..") do set "GLEANER_HOME=%%~fH"

set "GLEANER_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%J in (java.exe) do set "GLEANER_JAVA=%%~$PATH:J"
if not defined GLEANER_JAVA set "GLEANER_JAVA=java.exe"
if not exist "%GLEANER_JAVA%" (
  echo gleaner: java.exe: not found. Install Java 17 or newer, or point JAVA_HOME at it. 1>&2
  exit /b 2
)

set "GLEANER_CLASSES=%GLEANER_HOME%\lib\*"
if not exist "%GLEANER_HOME%\pom.xml" exit /b 0

set "GLEANER_CLASSES=%GLEANER_HOME%\%1\target\*;%GLEANER_HOME%\%1\target\lib\*"
rem A batch file cannot compare times, so Maven judges what is stale.
call mvn -B -q -f "%GLEANER_HOME%\pom.xml" -pl %1 -am -Dmaven.test.skip package 1>&2 <nul
if errorlevel 1 (
  echo gleaner: the build failed. It needs Maven and JDK 17; any output of Maven is above. 1>&2
  exit /b 2
)
exit /b 0
