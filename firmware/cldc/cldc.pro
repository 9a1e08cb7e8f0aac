# With CLDC 1.1 as its only library, ProGuard fails on any class, method or field outside it.
-libraryjars <cldc.api>

# The code stays as it is. Only the class files' version and their stack maps change.
-dontshrink
-dontoptimize
-dontobfuscate
-microedition
-target 1.1
-forceprocessing
-dontnote
