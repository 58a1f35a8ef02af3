namespace Cordon.Formats.Files;

/// <summary>The order of day, month and year in a date that is all numbers.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}
