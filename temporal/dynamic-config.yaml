# The most that the Postgres schema holds.
limit.maxIDLength:
  - value: 255
# Lets workers use the search attributes as soon as the namespace job has added them.
system.forceSearchAttributesCacheRefreshOnRead:
  - value: true
