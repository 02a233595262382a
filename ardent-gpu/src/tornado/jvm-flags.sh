#!/bin/sh
# Prints a JVM argument file with the flags that the TornadoVM SDK in TORNADOVM_HOME needs.
#
# They are the SDK's own, except that
#  - the module path has neither the working directory, where a user's jars would be loaded, nor the
#    libraries of the SDK's own tests, which would hide ours;
#  - the garbage collector stays G1, on which the SIMD backend's speed depends;
#  - ALL-SYSTEM is left out, since it makes every start warn about incubator modules;
#  - the compiler inlines all of a large kernel, and does not give up after 5,000 calls;
#  - our binding may call the C library, and reach the fields that its Workarounds need.
set -eu

for flags in "$TORNADOVM_HOME/tornado-argfile.template" "$TORNADOVM_HOME/tornado-argfile" ''; do
  if [ -f "$flags" ]; then break; fi
done
if [ -z "$flags" ]; then
  echo "ardent: TORNADOVM_HOME is $TORNADOVM_HOME, which has no tornado-argfile; point it at a TornadoVM SDK (docs/gpu.md) or unset it" >&2
  exit 3
fi

home=$(CDPATH='' cd -P -- "$TORNADOVM_HOME" && pwd)
modules=
for jar in "$home"/share/java/tornado/*.jar; do
  case ${jar##*/} in
  jmh-* | jopt-simple-* | junit-* | hamcrest-* | log4j-*) ;;
  tornado-benchmarks-* | tornado-examples-* | tornado-fuzz-* | tornado-unittests-*) ;;
  *) modules=${modules:+$modules:}$jar ;;
  esac
done

echo -Djdk.graal.MethodInlineBailoutLimit=50000
echo --enable-native-access=ALL-UNNAMED
echo --add-opens=tornado.api/uk.ac.manchester.tornado.api=ALL-UNNAMED
case $modules in
*tornado-drivers-opencl-*) echo --add-opens=tornado.drivers.opencl/uk.ac.manchester.tornado.drivers.opencl=ALL-UNNAMED ;;
esac
TORNADOVM_HOME=$home MODULES=$modules awk '
  function quoted(path) {
    gsub(/["\\]/, "\\\\&", path)
    return "\"" path "\""
  }
  BEGIN { home = "${TORNADOVM_HOME}" }
  /^-XX:\+Use.*GC/ { next }
  /^--module-path / { print "--module-path", quoted(ENVIRON["MODULES"]); next }
  {
    sub(/ALL-SYSTEM,/, "")
    while ((at = index($0, home)) > 0) {
      $0 = substr($0, 1, at - 1) quoted(ENVIRON["TORNADOVM_HOME"]) substr($0, at + length(home))
    }
    print
  }
' "$flags"
