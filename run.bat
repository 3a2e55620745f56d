@echo off
rem Opens Accentor's window, installing what it needs first. With arguments, it is the command line.
setlocal
set "ROOT=%~dp0"
set "VENV=%~dp0.venv"

fc /b "%ROOT%pyproject.toml" "%VENV%\run-pyproject.toml" >nul 2>&1 || goto prepare
fc /b "%ROOT%requirements.lock" "%VENV%\run-requirements.lock" >nul 2>&1 || goto prepare
"%VENV%\Scripts\python.exe" -c "" >nul 2>&1 || goto prepare

:start
"%VENV%\Scripts\python.exe" -P -m app %*
if not %errorlevel%==0 goto failed
exit /b 0

:prepare
rem Any Python from 3.8 on will do here: scripts\prepare.py goes on to find or fetch one that is supported.
set STARTER=
if defined PYTHON call :try "%PYTHON%"
call :try py
call :try python
call :try "%LOCALAPPDATA%\Programs\Python\Python313\python.exe"
if defined STARTER goto install
echo Python is not installed. Asking Windows' package manager for it. 1>&2
winget install --exact --id Python.Python.3.13 --source winget --scope user --architecture x64 1>&2
call :try "%LOCALAPPDATA%\Programs\Python\Python313\python.exe"
if defined STARTER goto install
echo Accentor needs Python. Install the 64-bit Python 3.13 from python.org, and run this again. 1>&2
if "%~1"=="" pause
exit /b 1

:install
pushd "%ROOT%"
"%STARTER%" -m scripts.prepare run
set STATUS=%errorlevel%
popd
if %STATUS%==0 goto start
goto stop

:failed
set STATUS=%errorlevel%
:stop
rem After a double click, the message would vanish with the console.
if "%~1"=="" pause
exit /b %STATUS%

:try
if defined STARTER exit /b
"%~1" -c "import sys; sys.exit(max(sys.version_info[:2], (3, 8)) != sys.version_info[:2])" >nul 2>&1
if %errorlevel%==0 set "STARTER=%~1"
exit /b
