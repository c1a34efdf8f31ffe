package hopspanner.store.nodes;

import hopspanner.engine.input.Item;
import hopspanner.engine.input.LinkItem;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** A relationship of the database, for the engine. */
public record RelationshipItem(Relationship relationship, DatabaseSource source)
    implements LinkItem {
  @Override
  public int start() {
    return source.find(relationship.getStartNode());
  }

  @Override
  public int end() {
    return source.find(relationship.getEndNode());
  }

  @Override
  public List<Item> ends() {
    return List.of(
        new NodeItem(relationship.getStartNode()), new NodeItem(relationship.getEndNode()));
  }

  @Override
  public @Nullable Object property(String key) {
    return relationship.getProperty(key, null);
  }

  @Override
  public @Nullable Object settled(String key) {
    Object value = property(key);
    return value != null ? value : relationship.getAllProperties().get(key);
  }

  @Override
  public String describe() {
    return Text.format(
        "%s relationship from %s to %s",
        Quoting.value(relationship.getType().name()),
        new NodeItem(relationship.getStartNode()).describe(),
        new NodeItem(relationship.getEndNode()).describe());
  }
}
