# windows_jdk VERSION: prints the folder of conda-forge's JDK for Windows, which it fetches into releng/target once.
windows_jdk() {
  local prefix=$root/releng/target/windows-jdk-$1
  [ -d "$prefix/Library/lib/jvm" ] || micromamba create -y -q -p "$prefix" --platform win-64 --no-deps -c conda-forge "openjdk=$1" >&2
  echo "$prefix/Library/lib/jvm"
}
