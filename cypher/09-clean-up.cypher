// Remove the demo's spanner and its sensors, and nothing else.
CALL spanner.drop({relationshipType: 'DEMO_SPANNER'});

MATCH (sensor:DemoSensor)
DELETE sensor
RETURN count(sensor) AS sensorsDeleted;
