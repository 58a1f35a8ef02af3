namespace Cordon.Models.People;

/// <summary>A visit as it was added. Slots from 48 on lie after midnight; <c>Line</c> is its row in the input, for messages.</summary>
internal record struct RawVisit(int Person, int Place, int Line, byte Activity, byte From, byte To, Weekdays Days);
