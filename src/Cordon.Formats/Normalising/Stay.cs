using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>An activity as the files give it. Times are seconds after midnight, and NaN where the files are silent.</summary>
/// <param name="Site">A number of <see cref="Sites"/>; none for time on the way.</param>
/// <param name="Type">A number of <see cref="ActivityTypes"/>.</param>
internal record struct Stay(int Person, int Site, int Type, float Start, float End, Weekdays Days);
