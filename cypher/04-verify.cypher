// Check the stored links against today's positions, over every pair in range.
CALL spanner.verify({relationshipType: 'DEMO_SPANNER'})
YIELD valid, pairCount, crossingCount, maxStretch, meanStretch
RETURN valid, pairCount, crossingCount, maxStretch, meanStretch;
