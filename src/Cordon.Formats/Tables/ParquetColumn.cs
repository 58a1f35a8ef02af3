using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Cordon.Formats.Tables;

/// <summary>One column of one row group of a Parquet file.</summary>
internal abstract class ParquetColumn
{
    public abstract ReadOnlySpan<char> Text(int row);

    public static ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        if (field is TimeDataField time)
        {
            var perSecond = time.Precision switch { TimeUnitPrecision.Millis => 1e3, TimeUnitPrecision.Micros => 1e6, _ => 1e9 };
            return type == typeof(int)
                ? new Boxed<int>(Values<int>(group, field), value => TimeSpan.FromSeconds(value / perSecond))
                : new Boxed<long>(Values<long>(group, field), value => TimeSpan.FromSeconds(value / perSecond));
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Int32 => Of<int>(), TypeCode.Int64 => Of<long>(), TypeCode.Int16 => Of<short>(), TypeCode.SByte => Of<sbyte>(),
            TypeCode.UInt32 => Of<uint>(), TypeCode.UInt64 => Of<ulong>(), TypeCode.UInt16 => Of<ushort>(), TypeCode.Byte => Of<byte>(),
            TypeCode.Double => Of<double>(), TypeCode.Single => Of<float>(), TypeCode.Decimal => Of<decimal>(),
            TypeCode.Boolean => new Boxed<bool>(Values<bool>(group, field), value => value ? "true" : "false"),
            TypeCode.DateTime => new Boxed<DateTime>(Values<DateTime>(group, field), value => value.ToString("yyyy-MM-dd")),
            _ => new Boxed<ReadOnlyMemory<char>>(Values<ReadOnlyMemory<char>>(group, field), value => value),
        };

        ParquetColumn Of<T>() where T : struct => new Boxed<T>(Values<T>(group, field), value => value);
    }

    private static T?[] Values<T>(ParquetRowGroupReader group, DataField field) where T : struct
    {
        var (values, levels) = (new T[group.RowCount], new int[group.RowCount]);
        group.ReadRawAsync<T>(field, values, levels, null).AsTask().GetAwaiter().GetResult();
        var next = 0;
        return [.. levels.Select(level => level < field.MaxDefinitionLevel ? default(T?) : values[next++])];
    }

    private sealed class Boxed<T>(T?[] values, Func<T, object> shown) : ParquetColumn where T : struct
    {
        public override ReadOnlySpan<char> Text(int row) =>
            values[row] is { } value ? Convert.ToString(shown(value), CultureInfo.InvariantCulture).AsSpan().Trim() : [];
    }
}
