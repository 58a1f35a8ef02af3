namespace Cordon.Formats.ActivitySim;

/// <summary>A row of ActivitySim's trips. <c>Type</c> is what happens at the destination.</summary>
/// <param name="Number">Restarts for the way back.</param>
internal readonly record struct TourTrip(int Tour, bool IsReturn, int Number, int Period, int Origin, int Destination, int Type, bool IsAtWork);
