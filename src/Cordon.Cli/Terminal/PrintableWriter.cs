using System.Text;

namespace Cordon.Cli.Terminal;

/// <summary>Names come from users' files, and must not steer the terminal. So control characters become spaces, but for line ends and tabs.</summary>
internal sealed class PrintableWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public static string Clean(string text) =>
        string.Concat(text.Select((letter, i) => IsHarmless(letter) || letter == '\r' && text.AsSpan(i) is [_, '\n', ..] ? letter : ' '));

    public override void Write(char value) => inner.Write(IsHarmless(value) ? value : ' ');

    public override void Write(string? value) => inner.Write(Clean(value ?? ""));

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    private static bool IsHarmless(char letter) => !char.IsControl(letter) || letter is '\n' or '\t';
}
