// Link the sensors for radios that reach 120 m. A second run changes nothing.
CALL spanner.build({nodeLabels: 'DemoSensor', relationshipType: 'DEMO_SPANNER', range: 120})
YIELD nodeCount, relationshipCount, relationshipsCreated, componentCount, warnings
RETURN nodeCount, relationshipCount, relationshipsCreated, componentCount, warnings;
