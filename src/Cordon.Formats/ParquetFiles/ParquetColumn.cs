using System.Numerics;
using System.Runtime.InteropServices;

namespace Cordon.Formats.ParquetFiles;

/// <summary>One column of one row group of a Parquet file. Numbers stay numbers until someone asks for their text.</summary>
/// <param name="codes">Each row's position among the values, or <see cref="Gap"/>.</param>
internal abstract class ParquetColumn(int[] codes)
{
    public const int Gap = -1;

    public static ParquetColumn Of<T>(ReadOnlySpan<byte> values, int[] codes)
        where T : struct, INumber<T> => new Numbers<T>(MemoryMarshal.Cast<byte, T>(values).ToArray(), codes);

    /// <param name="starts">Of each text, and last the end.</param>
    public static ParquetColumn OfTexts(char[] text, int[] starts, int[] codes) => new Texts(text, starts, codes);

    public static ParquetColumn Shown(ReadOnlySpan<byte> values, int width, int[] codes, Func<ReadOnlySpan<byte>, string> show, bool areNumbers) =>
        new Others(values.ToArray(), width, show, areNumbers, codes);

    public ReadOnlySpan<char> Text(int row) => codes[row] is not Gap and var at ? TextAt(at) : [];

    /// <summary>NaN when the row holds no number.</summary>
    public double Number(int row) => codes[row] is not Gap and var at ? NumberAt(at) : double.NaN;

    /// <summary>By row, a number that only equal cells share; negative if there is none.</summary>
    public int[] Codes => codes;

    /// <summary>All codes are below this.</summary>
    public int Values => field > 0 ? field : field = 1 + codes.Max();

    public abstract ReadOnlySpan<char> TextAt(int position);

    protected virtual double NumberAt(int position) => double.NaN;

    private sealed class Texts(char[] text, int[] starts, int[] codes) : ParquetColumn(codes)
    {
        public override ReadOnlySpan<char> TextAt(int position) => text.AsSpan(starts[position], starts[position + 1] - starts[position]);
    }

    private sealed class Numbers<T>(T[] values, int[] codes) : ParquetColumn(codes)
        where T : INumber<T>
    {
        private readonly char[] text = new char[40];

        private static bool IsShort => typeof(T) == typeof(float) || typeof(T) == typeof(Half);

        public override ReadOnlySpan<char> TextAt(int position)
        {
            var value = values[position];
            if (T.IsNaN(value)) return [];
            var isWhole = (IsShort || typeof(T) == typeof(double)) && T.IsInteger(value) && Math.Abs(double.CreateTruncating(value)) < 1e18;
            _ = isWhole ? long.CreateTruncating(value).TryFormat(text, out var length) : value.TryFormat(text, out length, default, null);
            return text.AsSpan(0, length);
        }

        // The float nearest to 0.1 stands for 0.1, and not for 0.100000001.
        protected override double NumberAt(int position) =>
            IsShort && T.IsFinite(values[position]) ? double.Parse(TextAt(position)) : double.CreateTruncating(values[position]);
    }

    private sealed class Others(byte[] values, int width, Func<ReadOnlySpan<byte>, string> show, bool areNumbers, int[] codes) : ParquetColumn(codes)
    {
        public override ReadOnlySpan<char> TextAt(int position) => show(values.AsSpan(position * width, width));

        protected override double NumberAt(int position) => areNumbers ? double.Parse(TextAt(position)) : double.NaN;
    }
}
