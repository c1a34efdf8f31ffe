package hopspanner.store.nodes;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Selection;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.Member;
import hopspanner.engine.input.Position;
import hopspanner.runtime.SpannerException;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.spatial.Point;

/** A node of the database, for the engine. */
public record NodeItem(Node node) implements Item {
  @Override
  public String elementId() {
    return node.getElementId();
  }

  public static final Label RECORD_LABEL = Label.label("_Spanner");

  public static Position position(Point point) {
    return Position.ofPoint(point.getCRS().getCode(), point.getCoordinate().getCoordinate());
  }

  @Override
  public @Nullable Object property(String key) {
    Object value = node.getProperty(key, null);
    return value instanceof Point point ? position(point) : value;
  }

  @Override
  public String describe() {
    var labels = new ArrayList<String>();
    node.getLabels().forEach(label -> labels.add(label.name()));
    return Item.describe(labels, key -> node.getProperty(key, null), node.getElementId());
  }

  @Override
  public boolean hasLabel(String label) {
    return node.hasLabel(Label.label(label));
  }

  @Override
  public boolean hasRelationship(String type) {
    return node.hasRelationship(RelationshipType.withName(type));
  }

  public boolean isSelected(Selection selection) {
    for (String label : selection.labels()) {
      if (node.hasLabel(Label.label(label))) {
        return true;
      }
    }
    return selection.labels().isEmpty() && !node.hasLabel(RECORD_LABEL);
  }

  /** The node as a member, or null if the keys do not select it or it has been deleted. */
  public @Nullable Member memberOf(KeptKeys keys) {
    Selection selection = keys.selection();
    try {
      return isSelected(selection) ? Member.of(this, keys) : null;
    } catch (NotFoundException e) {
      return null;
    } catch (SpannerException e) {
      if (selection.skipInvalid()) {
        return null;
      }
      throw e;
    }
  }

  /** The node as a member, or null if it does not belong to the spanner's deployment. */
  public @Nullable Member memberOf(SpannerRecord record) {
    Member member = memberOf(record.keptKeys());
    Position position = member == null ? null : member.position();
    return position == null || position.space() == record.space() || record.keptKeys().isMeasured()
        ? member
        : null;
  }

  /** The node's position, if the node has one and belongs to the spanner's deployment. */
  public @Nullable Position positionIn(SpannerRecord record) {
    Member member = memberOf(record);
    return member == null ? null : member.position();
  }
}
