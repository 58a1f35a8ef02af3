using System.Numerics;
using System.Runtime.InteropServices;
using Cordon.Formats.Files;
using Parquet;
using Parquet.Schema;

namespace Cordon.Formats.Tables;

/// <summary>One column of one row group of a Parquet file. Numbers stay numbers until someone asks for their text.</summary>
internal abstract class ParquetColumn
{
    // For each row the position of its value, or -1; null when every row has one.
    private int[]? positions;

    public static ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        if (field is TimeDataField time)
        {
            var perSecond = time.Precision switch { TimeUnitPrecision.Millis => 1e3, TimeUnitPrecision.Micros => 1e6, _ => 1e9 };
            return type == typeof(int)
                ? Show<int>(value => TimeText.Write(value / perSecond))
                : Show<long>(value => TimeText.Write(value / perSecond));
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.SByte => Number<sbyte>(),
            TypeCode.Byte => Number<byte>(),
            TypeCode.Int16 => Number<short>(),
            TypeCode.UInt16 => Number<ushort>(),
            TypeCode.Int32 => Number<int>(),
            TypeCode.UInt32 => Number<uint>(),
            TypeCode.Int64 => Number<long>(),
            TypeCode.UInt64 => Number<ulong>(),
            TypeCode.Single => Number<float>(),
            TypeCode.Double => Number<double>(),
            TypeCode.Decimal => Number<decimal>(),
            TypeCode.Boolean => Show<bool>(value => value ? "true" : "false"),
            TypeCode.DateTime => Show<DateTime>(TimeText.Write),
            _ when type == typeof(Guid) => Show<Guid>(value => value.ToString()),
            _ when type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>) =>
                Show<ReadOnlyMemory<byte>>(value => System.Text.Encoding.UTF8.GetString(value.Span).Trim()),
            _ => Load<ReadOnlyMemory<char>>(group, field, values => new Texts(values)),
        };

        ParquetColumn Number<T>()
            where T : struct, INumber<T> => Load<T>(group, field, values => new Numbers<T>(values));

        ParquetColumn Show<T>(Func<T, string> show)
            where T : struct => Load<T>(group, field, values => new Shown<T>(values, show));
    }

    /// <summary>Numbers as a page stores them, and each row's position among them or -1.</summary>
    public static ParquetColumn OfNumbers<T>(ReadOnlySpan<byte> stored, int[] positions)
        where T : struct, INumber<T> => new Numbers<T>(MemoryMarshal.Cast<byte, T>(stored).ToArray()) { positions = positions };

    public ReadOnlySpan<char> Text(int row) => (positions?[row] ?? row) is >= 0 and var at ? TextAt(at) : [];

    /// <summary>NaN when the row holds no number.</summary>
    public double Number(int row) => (positions?[row] ?? row) is >= 0 and var at ? NumberAt(at) : double.NaN;

    /// <summary>A number that only equal cells share; negative if there is none.</summary>
    public virtual int Code(int row) => positions?[row] ?? -1;

    protected abstract ReadOnlySpan<char> TextAt(int position);

    protected virtual double NumberAt(int position) => double.NaN;

    private static ParquetColumn Load<T>(ParquetRowGroupReader group, DataField field, Func<T[], ParquetColumn> make)
        where T : struct
    {
        var values = new T[group.RowCount];
        var levels = field.MaxDefinitionLevel > 0 ? new int[group.RowCount] : null;
        group.ReadRawAsync<T>(field, values, levels is null ? default(Memory<int>?) : levels, null).AsTask().GetAwaiter().GetResult();
        var column = make(values);
        if (levels is null || !levels.Contains(0)) return column;
        for (int row = 0, next = 0; row < levels.Length; row++) levels[row] = levels[row] == 0 ? -1 : next++;
        column.positions = levels;
        return column;
    }

    private sealed class Texts(ReadOnlyMemory<char>[] values) : ParquetColumn
    {
        protected override ReadOnlySpan<char> TextAt(int position) => values[position].Span.Trim();
    }

    private sealed class Numbers<T>(T[] values) : ParquetColumn
        where T : INumber<T>
    {
        private readonly char[] text = new char[40];

        protected override ReadOnlySpan<char> TextAt(int position)
        {
            var value = values[position];
            if (T.IsNaN(value)) return [];
            var hasFraction = typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(decimal);
            var isWhole = hasFraction && T.IsInteger(value) && Math.Abs(double.CreateTruncating(value)) < 1e18;
            _ = isWhole ? long.CreateTruncating(value).TryFormat(text, out var length) : value.TryFormat(text, out length, default, null);
            return text.AsSpan(0, length);
        }

        // The float nearest to 0.1 stands for 0.1, and not for 0.100000001.
        protected override double NumberAt(int position) => typeof(T) == typeof(float) && T.IsFinite(values[position])
            ? double.Parse(TextAt(position))
            : double.CreateTruncating(values[position]);
    }

    private sealed class Shown<T>(T[] values, Func<T, string> show) : ParquetColumn
        where T : struct
    {
        protected override ReadOnlySpan<char> TextAt(int position) => show(values[position]);
    }
}
