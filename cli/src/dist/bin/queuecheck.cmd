@echo off
rem Runs queuecheck on the Java in JAVA_HOME, or else on the PATH. JAVA_OPTS goes to the JVM.
setlocal
set "QUEUECHECK_JAVA=java"
if defined JAVA_HOME set "QUEUECHECK_JAVA=%JAVA_HOME%\bin\java.exe"
"%QUEUECHECK_JAVA%" -XX:+UseSerialGC -XX:+DisplayVMOutputToStderr -Xlog:disable %JAVA_OPTS% -jar "%~dp0..\queuecheck.jar" %*
exit /b %ERRORLEVEL%
