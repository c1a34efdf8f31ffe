package hopspanner.cli.terminal;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Asks for a password at the terminal, without showing what is typed. */
public final class PasswordPrompt {
  private PasswordPrompt() {}

  /** Null if standard input is no terminal. */
  @SuppressWarnings("SystemConsoleNull") // From Java 22 on, a console with no terminal reads null.
  public static @Nullable String ask(String prompt, PrintWriter err) throws IOException {
    Console console = System.console();
    char[] typed = console == null ? null : console.readPassword("%s", prompt);
    return typed != null ? new String(typed) : askWithoutConsole(prompt, err);
  }

  /** Java has no console once standard output is redirected, so stty turns the echo off. */
  private static @Nullable String askWithoutConsole(String prompt, PrintWriter err)
      throws IOException {
    if (!stty("-echo")) {
      return null;
    }
    var hook = new ExitHook(() -> stty("echo"));
    try {
      err.print(prompt);
      err.flush();
      return new BufferedReader(new InputStreamReader(System.in, Locales.systemCharset()))
          .readLine();
    } finally {
      stty("echo");
      hook.cancel();
      err.println();
    }
  }

  /** Returns false if there is no stty, or standard input is no terminal. */
  private static boolean stty(String setting) {
    try {
      return new ProcessBuilder("stty", setting)
              .redirectInput(ProcessBuilder.Redirect.INHERIT)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
