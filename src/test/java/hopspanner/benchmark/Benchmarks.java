package hopspanner.benchmark;

import hopspanner.testing.Field;
import java.util.Arrays;
import java.util.List;

/** What {@code bin/benchmark} runs; docs/performance.md explains the groups and the method. */
public final class Benchmarks {
  private static final List<String> GROUPS =
      List.of("construction", "write", "radio", "sparse", "cli", "design");

  /** They take minutes each, so they run only when they are named. */
  private static final List<String> SLOW =
      List.of("read", "batch", "remote", "shapes", "greedy", "million");

  private Benchmarks() {}

  public static void main(String[] arguments) {
    List<String> named =
        Arrays.stream(arguments)
            .filter(word -> GROUPS.contains(word) || SLOW.contains(word))
            .toList();
    List<String> groups = named.isEmpty() ? GROUPS : named;
    List<String> files = Arrays.stream(arguments).filter(word -> !named.contains(word)).toList();
    if (!files.stream().allMatch(file -> file.matches(".+:[0-9.]+"))) {
      System.err.println("Usage: bin/benchmark " + GROUPS + " " + SLOW + " [FILE:RANGE ...]");
      System.exit(2);
    }
    Table.head();
    if (files.isEmpty()) {
      groups.forEach(Benchmarks::onGeneratedPoints);
    }
    files.forEach(file -> groups.forEach(group -> onFile(group, file)));
  }

  private static void onGeneratedPoints(String group) {
    switch (group) {
      case "construction" -> ConstructionRatios.generated();
      case "shapes" -> ConstructionRatios.shapes();
      case "cli" -> CommandLineRatios.generated();
      case "design" -> CommandLineRatios.designs();
      case "radio" -> RadioRatios.generated();
      case "sparse" -> SparseRatios.generated();
      case "greedy" -> RadioRatios.besideGreedy(Inputs.named(Inputs.UNIFORM, 3000));
      case "million" -> {
        ReadRatios.snapshots("1M nodes", Inputs.named(Inputs.UNIFORM, 1_000_000), 100);
        RadioRatios.millionSparse();
        CommandLineRatios.millions();
        CommandLineRatios.millionDesign();
      }
      case "batch" -> inDatabase(group, "300,000 nodes", Inputs.named(Inputs.UNIFORM, 300_000));
      default -> inDatabase(group, "100,000 nodes", Inputs.named(Inputs.UNIFORM, 100_000));
    }
  }

  private static void onFile(String group, String file) {
    if (group.equals("construction")) {
      ConstructionRatios.of(file);
    } else if (group.equals("sparse")) {
      Field field = Inputs.named(file, 0);
      SparseRatios.threads(field.name(), field);
    } else if (group.equals("greedy")) {
      RadioRatios.besideGreedy(Inputs.named(file, 0));
    } else if (List.of("write", "batch", "read", "remote").contains(group)) {
      Field field = Inputs.named(file, 0);
      inDatabase(group, field.name(), field);
    }
  }

  private static void inDatabase(String group, String name, Field field) {
    switch (group) {
      case "write" -> WriteRatios.atomic(name, field);
      case "batch" -> WriteRatios.batched(name, field);
      case "remote" -> WriteRatios.remote(name, field);
      default -> ReadRatios.of(name, field);
    }
  }
}
