@echo off
rem Runs an unpacked Cardwright on its own Java runtime. This has never been run on Windows.
setlocal
for %%I in ("%~dp0..") do set "ROOT=%%~fI"
"%ROOT%\runtime\bin\java" "@%ROOT%\app\jvm.options" %CARDWRIGHT_JAVA_OPTS% "-Dcardwright.installation=%ROOT%" -jar "%ROOT%\app\cardwright.jar" %*
exit /b %ERRORLEVEL%
