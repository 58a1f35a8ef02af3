namespace Cordon.Studies;

/// <summary>What the command line adds to a study file.</summary>
internal sealed record StudyOptions
{
    /// <summary>Assignments as section.key=value, applied in order.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    public long? Seed { get; init; }

    /// <summary>Where paths that begin with data: point.</summary>
    public string? DataFolder { get; init; }

    /// <summary>Whether a calibration has given the free parameters their values.</summary>
    public bool IsCalibrated { get; init; }

    /// <summary>Whether it is one draw of a study, so that nothing in it is uncertain.</summary>
    public bool IsDraw { get; init; }
}
