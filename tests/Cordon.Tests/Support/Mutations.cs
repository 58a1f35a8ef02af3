using System.Text;
using Cordon.Models;

namespace Cordon.Tests.Support;

/// <summary>Seeded damage to a sample file, for checking that a reader either reads it or refuses it cleanly.</summary>
internal static class Mutations
{
    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1e999", "NaN", "99999999999999999999", "2147483648", "0,5", "1.234", "25:61", "9999:00", "31.02.2020", "\"", "'",
        ",", ";", "\t", "\r", "\n", "\0", "<", ">", "&", "=", "[", "]", "\uFEFF", "\u00A0", "é", "\U0001F600", new('x', 5000),
    ];

    /// <summary>Copies of the sample with one to three changes each, the same ones on every run.</summary>
    public static IEnumerable<byte[]> Of(byte[] sample, int count, int seed = 1)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var bytes = sample;
            for (var changes = random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--) bytes = Change(bytes, random);
            yield return bytes;
        }
    }

    /// <summary>Writes each mutant to the path and reads it. Any failure but an input error with a place fails the test.</summary>
    /// <returns>How many were refused.</returns>
    public static int ExpectCleanErrors(byte[] sample, string path, int count, Action read, int seed = 1)
    {
        var refused = 0;
        foreach (var (index, mutant) in Of(sample, count, seed).Index())
        {
            File.WriteAllBytes(path, mutant);
            try
            {
                read();
            }
            catch (InputException error) when (error.At is not null)
            {
                refused++;
            }
            catch (Exception error)
            {
                var shown = Encoding.UTF8.GetString(mutant, 0, Math.Min(mutant.Length, 2000));
                throw new InvalidOperationException($"Mutant {index} of {Path.GetFileName(path)} (seed {seed}) fails:\n{shown}", error);
            }
        }

        return refused;
    }

    private static byte[] Change(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, at + random.Next(1, 40));
        var token = Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]);
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            4 => [.. bytes[..at], (byte)(bytes[at] ^ 1 << random.Next(8)), .. bytes[(at + 1)..]],
            5 => [.. bytes[..at], .. token, .. bytes[at..]],
            _ => ReplaceWord(bytes, at, token),
        };
    }

    private static byte[] ReplaceWord(byte[] bytes, int at, byte[] token)
    {
        var breaks = ",;\t\r\n\"<>= "u8;
        var start = bytes.AsSpan(0, at).LastIndexOfAny(breaks) + 1;
        var end = bytes.AsSpan(at).IndexOfAny(breaks) is >= 0 and var length ? at + length : bytes.Length;
        return [.. bytes[..start], .. token, .. bytes[end..]];
    }
}
