using System.Buffers.Binary;
using System.Numerics;
using Cordon.Formats.Files;

namespace Cordon.Formats.ParquetFiles;

/// <summary>How Parquet stores a column's values.</summary>
internal enum Stored { Boolean, Int32, Int64, Int96, Float, Double, Bytes, FixedBytes }

/// <summary>A column of a Parquet file, and what its stored values mean. Older writers say so by a number, and newer by a record.</summary>
internal sealed class ParquetField
{
    /// <summary>The bytes to which decimals of varying length are widened.</summary>
    public const int DecimalWidth = 32;

    private const long UnixEpochAsJulianDay = 2_440_588;

    private readonly ThriftRecord? logical;
    private readonly long? converted;
    private readonly int? scale;
    private readonly string? zoneName;

    /// <param name="zoneName">Of its instants, if the file names one.</param>
    public ParquetField(ThriftRecord element, string? zoneName)
    {
        (Name, Type, MayHaveGaps) = (element.Text(4), (Stored)element.Size(1), element.Number(3) == 1);
        (logical, converted, this.zoneName) = (element.Record(10), element.Number(6), zoneName);
        scale = (int?)(logical?.Record(5)?.Number(1) ?? (converted == 5 ? element.Number(7) ?? 0 : null));
        if (scale is < 0 or > 100) throw new InvalidDataException();
        Width = Type switch
        {
            Stored.Int32 or Stored.Float => 4,
            Stored.Int64 or Stored.Double => 8,
            Stored.Int96 => 12,
            Stored.FixedBytes => Math.Max(1, element.Size(2)),
            Stored.Bytes when scale is not null => DecimalWidth,
            _ => 0,
        };
    }

    public string Name { get; }

    public Stored Type { get; }

    public bool MayHaveGaps { get; }

    /// <summary>The bytes of one value; 0 for texts and booleans.</summary>
    public int Width { get; }

    /// <summary>Whether an instant with a time of day has been shown in UTC, for want of another zone.</summary>
    public bool HasShownUtc { get; private set; }

    /// <summary>The column of these values, which are of a fixed width.</summary>
    /// <param name="codes">Each row's position among them, or -1.</param>
    public ParquetColumn ColumnOf(ReadOnlySpan<byte> values, int[] codes)
    {
        var isUnsigned = logical?.Record(10)?.Number(2) == 0 || converted is >= 11 and <= 14;
        return Shower() is { } show ? ParquetColumn.Shown(values, Width, codes, show, areNumbers: scale is not null) : Type switch
        {
            Stored.Int32 => isUnsigned ? ParquetColumn.Of<uint>(values, codes) : ParquetColumn.Of<int>(values, codes),
            Stored.Int64 => isUnsigned ? ParquetColumn.Of<ulong>(values, codes) : ParquetColumn.Of<long>(values, codes),
            Stored.Float => ParquetColumn.Of<float>(values, codes),
            Stored.Double => ParquetColumn.Of<double>(values, codes),
            _ => ParquetColumn.Of<Half>(values, codes),
        };
    }

    private static long Whole(ReadOnlySpan<byte> value) =>
        value.Length == 4 ? BinaryPrimitives.ReadInt32LittleEndian(value) : BinaryPrimitives.ReadInt64LittleEndian(value);

    private static long PerSecond(ThriftRecord? time, bool isMillis) =>
        time?.Record(2)?.Record(3) is not null ? 1_000_000_000 : time?.Record(2)?.Record(1) is not null || isMillis ? 1000 : 1_000_000;

    // Databases have dates such as infinity, which stay empty.
    private static DateTime? Moment(double unixSeconds) =>
        unixSeconds is > -6e10 and < 2.5e11 ? DateTime.UnixEpoch.AddSeconds(Math.Floor(unixSeconds)) : null;

    private static string Show(DateTime? moment) => moment is null ? "" : TimeText.Write(moment.Value);

    private Func<ReadOnlySpan<byte>, string>? Shower()
    {
        if (scale is { } decimals) return value => Decimal(value, decimals);
        if (logical?.Record(6) is not null || converted == 6) return value => Show(Moment(86_400.0 * Whole(value)));
        if (logical?.Record(7) is not null || converted is 7 or 8)
            return value => TimeText.Write((double)Whole(value) / PerSecond(logical?.Record(7), converted == 7));
        if (logical?.Record(8) is not null || converted is 9 or 10)
        {
            var (perSecond, local) = (PerSecond(logical?.Record(8), converted == 9), InZone(isInstant: logical?.Record(8)?.Number(1) != 0));
            return value => Show(local(Moment(Math.DivRem(Whole(value), perSecond) is var (seconds, rest) && rest < 0 ? seconds - 1 : seconds)));
        }

        if (Type == Stored.Int96 && InZone(isInstant: zoneName is not null) is var shifted)
            return value => Show(shifted(Moment(86_400.0 * (Whole(value[8..]) - UnixEpochAsJulianDay) + Whole(value[..8]) / 1_000_000_000)));
        if (Type != Stored.FixedBytes || logical?.Record(15) is not null) return null;
        if (logical?.Record(14) is not null && Width == 16) return value => new Guid(value, bigEndian: true).ToString();
        return value => System.Text.Unicode.Utf8.IsValid(value) && converted != 21
            ? System.Text.Encoding.UTF8.GetString(value).Trim()
            : Convert.ToHexString(value);
    }

    private string Decimal(ReadOnlySpan<byte> value, int decimals)
    {
        var unscaled = new BigInteger(value, isBigEndian: Type is Stored.Bytes or Stored.FixedBytes);
        var digits = BigInteger.Abs(unscaled).ToString().PadLeft(decimals + 1, '0');
        return (unscaled.Sign < 0 ? "-" : "") + $"{digits[..^decimals]}.{digits[^decimals..]}".TrimEnd('0').TrimEnd('.');
    }

    private Func<DateTime?, DateTime?> InZone(bool isInstant)
    {
        if (!isInstant) return moment => moment;
        if (zoneName is ['+' or '-', ..] && TimeSpan.TryParse(zoneName.TrimStart('+'), out var offset) && offset != TimeSpan.Zero)
            return moment => moment + offset;
        if (zoneName is not (null or "UTC" or "Etc/UTC") && TimeZoneInfo.TryFindSystemTimeZoneById(zoneName, out var zone))
            return moment => moment is { } utc ? TimeZoneInfo.ConvertTimeFromUtc(utc, zone) : null;
        return moment =>
        {
            HasShownUtc |= moment?.TimeOfDay > TimeSpan.Zero;
            return moment;
        };
    }
}
