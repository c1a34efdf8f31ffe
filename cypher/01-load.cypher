// 600 sensors on a 1 km square with a lake in the middle. The positions come from a formula, so
// every run gives the same ones. The label :DemoSensor keeps them apart from your data.
UNWIND range(1, 600) AS i
WITH i, point({x: 1000 * (i * 0.7548776662 % 1), y: 1000 * (i * 0.5698402910 % 1)}) AS location
WHERE point.distance(location, point({x: 500, y: 500})) > 150
MERGE (sensor:DemoSensor {id: i})
SET sensor.location = location
RETURN count(sensor) AS sensors;
