// What is the least range that connects everything?
CALL spanner.ranges({relationshipType: 'DEMO_SPANNER'}) YIELD range
RETURN max(range) AS connectingRange;

// With weaker radios, which single failures would cut others off?
CALL spanner.criticalNodes({relationshipType: 'DEMO_SPANNER', range: 42})
YIELD node, separatedCount
RETURN node.id AS sensor, separatedCount LIMIT 5;

// Where is ground uncovered? The largest hole is the lake.
CALL spanner.holes({relationshipType: 'DEMO_SPANNER'}) YIELD area, boundary
RETURN round(area) AS squareMetres, size(boundary) AS sensorsAround LIMIT 3;

// Which way does a packet go with no routing tables, and what would Neo4j's shortest path be?
MATCH (a:DemoSensor {id: 4}), (b:DemoSensor {id: 5})
MATCH shortest = shortestPath((a)-[:DEMO_SPANNER*]-(b))
CALL spanner.route(a, b, {relationshipType: 'DEMO_SPANNER'}) YIELD delivered, hops, faceHops
RETURN delivered, hops, faceHops, length(shortest) AS fewestHops;

// Where do gateways go for at most four hops, and which relays then drain first?
CALL spanner.placeGateways(4, {relationshipType: 'DEMO_SPANNER'}) YIELD node
WITH collect(node) AS gateways
CALL spanner.collectionTree(gateways, {relationshipType: 'DEMO_SPANNER'}) YIELD node, hops, load
WHERE hops > 0
RETURN size(gateways) AS gatewayCount, node.id AS relay, load
ORDER BY load DESC LIMIT 5;
