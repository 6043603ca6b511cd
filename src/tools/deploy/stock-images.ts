// Images that run beside an app, and are not one.

// biome-ignore format: a table
const STOCK_IMAGES = new Set([
  // Databases, caches and queues
  'postgres', 'postgresql', 'postgis', 'pgvector', 'timescaledb', 'pgbouncer', 'mysql', 'mariadb', 'mongo', 'mongodb',
  'redis', 'redis-stack', 'valkey', 'memcached', 'cassandra', 'clickhouse-server', 'cockroach', 'influxdb', 'neo4j',
  'elasticsearch', 'opensearch', 'meilisearch', 'typesense', 'qdrant', 'minio', 'etcd',
  'rabbitmq', 'nats', 'kafka', 'cp-kafka', 'zookeeper', 'cp-zookeeper',
  // Proxies and sidecars
  'nginx', 'caddy', 'traefik', 'haproxy', 'envoy', 'proxyv2', 'oauth2-proxy', 'cloud-sql-proxy', 'cloudflared', 'vault',
  'fluent-bit', 'fluentd', 'busybox',
  // Tools
  'prometheus', 'grafana', 'loki', 'kibana', 'opentelemetry-collector', 'opentelemetry-collector-contrib',
  'adminer', 'pgadmin4', 'phpmyadmin', 'mongo-express', 'mailhog', 'mailpit', 'localstack', 'keycloak', 'certbot', 'watchtower',
])

/** Whether an image is a well-known database, proxy or tool, from whichever registry. */
export function isStockImage(image = ''): boolean {
  const lastPart =
    image
      .replace(/\$\{[^}]{0,200}\}/g, '')
      .split('/')
      .at(-1) ?? ''
  return STOCK_IMAGES.has(lastPart.replace(/[:@].*/s, ''))
}
