package hopspanner.install;

class Neo4j5IT extends InstalledAlone {
  @Override
  Distribution neo4j() {
    return Distribution.builtWith();
  }
}
