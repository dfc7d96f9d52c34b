#!/bin/sh
# Runs the Maven that Tycho needs. Whichever Maven is installed fetches it once, from the repository that it is set up for.
set -e
version=3.9.16
home=${MAVEN_USER_HOME:-$HOME/.m2}/dist
if [ ! -x "$home/apache-maven-$version/bin/mvn" ]; then
  command -v mvn >/dev/null || { echo "mvnw: install Maven (any 3.x); it fetches Maven $version once." >&2; exit 1; }
  echo "Fetching Maven $version" >&2
  mkdir -p "$home"
  fetched=$(mktemp -d "$home/fetch.XXXXXX")
  (cd "$fetched" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
      -Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin -DoutputDirectory=. >&2 &&
    tar xzf apache-maven-$version-bin.tar.gz && mv apache-maven-$version "$home/")
  rm -rf "$fetched"
fi
# Xtext's POMs name snapshot repositories. The option is not in .mvn/maven.config because Maven 3.8 cannot parse it.
exec "$home/apache-maven-$version/bin/mvn" --ignore-transitive-repositories "$@"
