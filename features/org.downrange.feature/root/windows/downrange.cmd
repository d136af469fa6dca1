@echo off
rem With a command, runs it without a window. With none, opens the workbench on any files named.
setlocal DisableDelayedExpansion
set options=-XX:+UseSerialGC -Xmn48m -Xlog:disable "-Ddownrange.launcher=%~f0"
if "%~1"=="" goto window
if "%~1"=="--workspace" if "%~3"=="" goto window
if "%~1"=="--open" goto window
if "%~1"=="--station" goto window
for %%e in (.pics .proforma .mib .pcap .pcapng) do (
  if /i "%~x1"=="%%e" goto window
  if "%~1"=="--workspace" if /i "%~x3"=="%%e" goto window
)

rem A command starts no OSGi framework. Java lists the jars, since a line here ends at 8191 characters.
for %%j in ("%~dp0plugins\org.downrange.cli_*.jar") do set "cli=%%~j"
java %options% %JAVA_OPTS% -cp "%cli%" org.downrange.cli.JarLauncher %*
exit /b

:window
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set launcher=%%~j
java %options% %JAVA_OPTS% -jar "%launcher%" -application org.downrange.ui.application %*
