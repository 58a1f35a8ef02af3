namespace Cordon.Cli.Terminal;

/// <summary>Results go to <paramref name="Output"/>; progress and warnings go to <paramref name="Error"/>.</summary>
/// <param name="IsTerminal">Whether a person watches <paramref name="Error"/>.</param>
internal sealed record Streams(TextWriter Output, TextWriter Error, bool IsTerminal);
