# shellcheck shell=sh disable=SC2034,SC3045
# Sourced before a JVM starts. Sets $fit_flags to the flags that fit it within `ulimit -v`, if there
# is such a limit. Left alone, the JVM reserves over 2 GB of addresses besides its heap, and glibc
# another 64 MB for each thread.

fit_flags=
address_kb=$(ulimit -v 2>/dev/null) || address_kb=unlimited
case $address_kb in
'' | *[!0-9]*) ;;
*)
  if [ "$address_kb" -lt 1500000 ]; then
    echo "ardent: ulimit -v allows $address_kb kB of address space, but Java needs 1500000; raise the limit" >&2
    exit 1
  fi
  export MALLOC_ARENA_MAX=2
  # 900 MB are for code, classes and libraries, and a quarter of the rest for threads and the collector.
  heap_mb=$(((address_kb / 1024 - 900) * 3 / 4))
  fit_flags="-XX:CompressedClassSpaceSize=128m -XX:ReservedCodeCacheSize=128m -XX:ErgoHeapSizeLimit=$((heap_mb < 16384 ? heap_mb : 16384))m"
  ;;
esac
