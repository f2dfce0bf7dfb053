@echo off
rem Makes the portable archive for Windows. It needs a JDK and Maven on the PATH.
rem UNTESTED: this has never been run on Windows. The assembler that it calls is the one that the Linux build uses.
setlocal
cd /d "%~dp0.."
call mvn --batch-mode --quiet -Prelease -Dmaven.test.skip clean package || exit /b 1
set "JAR=station-app\target\cardwright.jar"
set "WORK=target\installer"
if exist "%WORK%" rmdir /s /q "%WORK%"
javac -encoding UTF-8 -proc:none -cp "%JAR%" -d "%WORK%\assembler" installer\assembler\*.java || exit /b 1
for /f "tokens=2" %%V in ('java -jar "%JAR%" --version') do set "NAME=cardwright-%%V"
java -cp "%WORK%\assembler;%JAR%" Assembler . "%WORK%\%NAME%" || exit /b 1
if not exist target\dist mkdir target\dist
tar -czf "target\dist\%NAME%-windows.tar.gz" -C "%WORK%" "%NAME%" || exit /b 1
echo target\dist\%NAME%-windows.tar.gz
