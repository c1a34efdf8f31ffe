// Two far sensors: the hops in the spanner, and the hops if every radio link were used.
WITH {relationshipType: 'DEMO_SPANNER'} AS config
MATCH (a:DemoSensor {id: 4}), (b:DemoSensor {id: 5})
RETURN spanner.hopDistance(a, b, config) AS hops,
       spanner.unitDiskHopDistance(a, b, config) AS radioHops,
       spanner.stretch(a, b, config) AS stretch,
       [sensor IN nodes(spanner.path(a, b, config)) | sensor.id] AS way;

// Many pairs at once.
MATCH (a:DemoSensor {id: 4}), (b:DemoSensor)
WHERE b.id % 100 = 0
WITH collect([a, b]) AS pairs
CALL spanner.stretches(pairs, {relationshipType: 'DEMO_SPANNER'})
YIELD target, hopDistance, stretch
RETURN target.id AS sensor, hopDistance, stretch
ORDER BY sensor;
