#!/bin/sh
# Gives a cluster the namespace and the search attributes that last30days uses. It is safe to run again.
set -eu
namespace=${TEMPORAL_NAMESPACE:-default}

patiently() {
  tries=0
  until "$@"; do
    tries=$((tries + 1))
    [ "$tries" -lt 60 ] || { echo "Gave up on: $*" >&2; exit 1; }
    sleep 2
  done
}

patiently temporal operator cluster health
temporal operator namespace describe --namespace "$namespace" >/dev/null 2>&1 ||
  temporal operator namespace create --namespace "$namespace" --retention 720h

# A new namespace takes some seconds to reach every part of the server.
patiently temporal operator search-attribute create --namespace "$namespace" \
  --name Last30DaysTopic --type Keyword \
  --name Last30DaysDepth --type Keyword \
  --name Last30DaysFailedSources --type KeywordList
