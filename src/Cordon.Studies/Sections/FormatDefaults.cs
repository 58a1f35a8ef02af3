using Cordon.Models.Agents;
using Cordon.Models.Compartments;

namespace Cordon.Studies.Sections;

/// <summary>All that a study's format decides: the values of what the study leaves out. A released format's never change.</summary>
internal sealed record FormatDefaults(int Format)
{
    public static FormatDefaults Latest { get; } = new(2);

    /// <summary>The papers' model.</summary>
    public static FormatDefaults First { get; } = new(1)
    {
        AftermathDays = 0,
        Dynamics = Dynamics.Daily,
        MaxContacts = null,
        GuestsApart = false,
        Crowd = Crowd.Present,
        TestingExposure = new TestingParameters().Exposure,
        HospitalConfines = false,
        RunsBothModels = false,
        PrunesR0Runs = false,
        PricesTests = false,
        CountsWholeHarm = false,
        RemoteShare = 0,
        OverflowFatality = 1,
        LeastAttendance = new Dictionary<string, double>(),
        Tunes = false,
        Drifts = false,
        Shortlist = 0,
        PoolsRoutineTests = false,
    };

    public int AftermathDays { get; private init; } = 365;

    public Dynamics Dynamics { get; private init; } = Dynamics.Renewal;

    /// <summary>Null for no limit. At 1, groups are the twin of agents.</summary>
    public double? MaxContacts { get; private init; } = 1;

    /// <inheritdoc cref="ContactRules.GuestsApart"/>
    public bool GuestsApart { get; private init; } = true;

    public Crowd Crowd { get; private init; } = Crowd.Planned;

    public double TestingExposure { get; private init; }

    public bool HospitalConfines { get; private init; } = true;

    /// <summary>Whether `run` and `compare` also use a model that has no section of its own.</summary>
    public bool RunsBothModels { get; private init; } = true;

    /// <summary>Whether the runs that measure a high R0 follow only some cases. See <see cref="AgentParameters.FollowedShare"/>.</summary>
    public bool PrunesR0Runs { get; private init; } = true;

    /// <summary>Whether a test costs anything unless the study gives its price.</summary>
    public bool PricesTests { get; private init; } = true;

    /// <inheritdoc cref="TestingParameters.PoolsEqualRates"/>
    public bool PoolsRoutineTests { get; private init; } = true;

    /// <summary>Whether years of life and school days are counted unasked, and illness costs the work of those who work.</summary>
    public bool CountsWholeHarm { get; private init; } = true;

    /// <summary>Fitted to Switzerland's GDP from the first quarter of 2020 to the first of 2021.</summary>
    public double RemoteShare { get; private init; } = 0.2;

    /// <summary>A guess.</summary>
    public double OverflowFatality { get; private init; } = 2;

    /// <summary>By activity. They are guesses, near the lowest mobility of Europe's strictest lockdowns in April 2020.</summary>
    public IReadOnlyDictionary<string, double> LeastAttendance { get; private init; } = new Dictionary<string, double>
    {
        ["shop"] = 0.3,
        ["work"] = 0.3,
        ["services"] = 0.2,
        ["other"] = 0.2,
        ["transit"] = 0.2,
        ["leisure"] = 0.1,
    };

    /// <summary>Whether a calibration without free parameters lets transmission drift.</summary>
    public bool Drifts { get; private init; } = true;

    /// <summary>Whether a search by groups tunes them to agents first.</summary>
    public bool Tunes { get; private init; } = true;

    /// <summary>The most policies of a search's shortlist.</summary>
    public int Shortlist { get; private init; } = 8;

    public static FormatDefaults Of(int format) => format == 1 ? First : Latest;
}
