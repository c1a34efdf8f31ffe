package hopspanner.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;

/** A file that is replaced whole or not at all. It is checked before the long work begins. */
public final class OutputFile {
  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private final Path target;

  private OutputFile(Path target) {
    this.target = target;
  }

  /** Refuses a path that cannot be written, or that is one of the command's other files. */
  public static OutputFile checked(String flag, Path path, List<Path> others) throws IOException {
    boolean exists = Files.exists(path);
    // A symbolic link stays a link; the file behind it is replaced.
    Path target = exists && Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
    if (exists && !Files.isRegularFile(target)) {
      throw refusal(flag, path, "is a folder or a device. Name a file");
    }
    for (Path other : others) {
      if ((exists && Files.exists(other))
          ? Files.isSameFile(target, other)
          : target.normalize().equals(other.toAbsolutePath().normalize())) {
        throw refusal(flag, path, "would overwrite " + other + ". Name another file");
      }
    }
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw refusal(flag, path, "is in a folder that does not exist. Create " + folder + " first");
    }
    if (!Files.isWritable(folder) || (exists && !Files.isWritable(target))) {
      throw refusal(flag, path, "is not writable. Name another file");
    }
    return new OutputFile(target);
  }

  private static SpannerException refusal(String flag, Path path, String problem) {
    return new SpannerException(flag + " " + path + " " + problem + ".");
  }

  public void write(Content content) throws IOException {
    // The draft is beside the target, because only a move within one file system is atomic.
    Path draft = target.resolveSibling(".spanner-" + UUID.randomUUID() + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      try (Writer writer = Files.newBufferedWriter(draft, UTF_8, StandardOpenOption.CREATE_NEW)) {
        var view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, view.readAttributes().permissions());
        }
        content.writeTo(writer);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
