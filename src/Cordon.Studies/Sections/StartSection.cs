using Cordon.Models;
using Cordon.Models.Diseases;
using Cordon.Models.Drift;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Ensembles;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[start]: the study begins in the middle of an epidemic, where a drifting fit has left it.</summary>
internal sealed class StartSection
{
    public static readonly KeyTable Keys = new() { ["from"] = Form.Text, ["member"] = Form.Whole(0, int.MaxValue) };

    private readonly Setting from;
    private readonly Member member;

    /// <param name="like">That of a sibling study, whose ensemble is not read again.</param>
    public StartSection(Setting table, StudyPaths paths, StartSection? like)
    {
        var section = table.Section(Keys);
        from = section.Require("from", "\"results/ensemble.json\"");
        Ensemble = like?.Ensemble ?? EnsembleFile.Read(paths.File(from));
        NamesMember = section["member"] is not null;
        member = Ensemble.Members[section.OrDefault("member", 0L).Count(0, Ensemble.Members.Length - 1)];
    }

    public Ensemble Ensemble { get; }

    public bool NamesMember { get; }

    /// <summary>The study's day 0.</summary>
    public DateOnly DateFor(Setting? startDate) => startDate is null || startDate.Date() == Ensemble.Date
        ? Ensemble.Date
        : throw startDate.Error($"is {startDate.Date():O}, and the ensemble begins on {Ensemble.Date:O}", "Remove it, or give that date");

    /// <summary>The disease with today's transmission and severity, and with nobody else infected at the start.</summary>
    public Disease Today(Disease disease) => disease with
    {
        InitialInfected = 0,
        InitialByGroup = null,
        Season = disease.Season.Times(member.Transmission),
        Fatality = Scaled(disease.Fatality, Counted.Deaths),
        Hospital = disease.Hospital is { } hospital
            ? hospital with
            {
                Admission = Scaled(hospital.Admission, Counted.Admissions),
                Icu = hospital.Icu is { } icu ? Scaled(icu, Counted.Admissions) : null,
            }
            : null,
    };

    /// <summary>The past, by the spec's strains. One that the fit did not have has none.</summary>
    public PastEpidemic PastOf(ModelSpec spec)
    {
        if (!spec.Groups.Names.SequenceEqual(Ensemble.Groups))
        {
            throw from.Error(
                $"was fitted with the groups {string.Join(", ", Ensemble.Groups)}, and this study has {string.Join(", ", spec.Groups.Names)}",
                "Give the study the same [groups], or fit again with its own");
        }

        foreach (var (group, infected) in member.EverInfected.Index())
        {
            var size = spec.Groups.SizeOf(group) / spec.Population.SampleRate;
            if (infected > 1.05 * size + 1)
                throw from.Error($"has {infected:N0} infected among the {size:N0} people of '{Ensemble.Groups[group]}'", "Use the fit's population");
        }

        string[] names = [.. spec.Disease.Strains().Select((_, strain) => spec.Disease.NameOfStrain(strain))];
        if (Ensemble.Strains.Except(names).FirstOrDefault() is { } missing)
            throw from.Error($"has infections with the variant {Spelling.Quote(missing)}, which this study lacks", "Add it to [[variants]]");
        var late = spec.Disease.Variants.FirstOrDefault(variant => variant.Imports.FirstDay > 0 && Ensemble.Strains.Contains(variant.Name));
        if (late is not null)
            throw from.Error($"has infections with the variant {Spelling.Quote(late.Name)} already", "Give that variant first_day = 0");

        var stored = Array.ConvertAll(names, name => Array.IndexOf(Ensemble.Strains, name));
        var none = Array.ConvertAll(Ensemble.Groups, _ => new double[Ensemble.PeriodDays.Length]);
        return new PastEpidemic(
            Ensemble.PeriodDays,
            Array.ConvertAll(stored, strain => strain < 0 ? none : member.Infections[strain]),
            Array.ConvertAll(stored, strain => member.Worths[Math.Max(0, strain)]),
            member.EverInfected);
    }

    public Continuation ContinuationOf(ModelSpec spec)
    {
        ActivityNow?[] now = [.. spec.Population.Activities.Select(Ensemble.AsNow.GetValueOrDefault)];
        var attendance = new Attendance(now.Length, spec.Groups.Count, (activity, group) => now[activity]?.Attendance[group] ?? 1);
        var phase = new Phase(0, Continuation.Days - 1, attendance) { Transmission = Array.ConvertAll(now, own => own?.Transmission ?? 1) };
        return new Continuation(member.ExpectedInfections, new Policy("as now", [phase]));
    }

    private AgeTable Scaled(AgeTable chances, Counted series) => member.Levels.GetValueOrDefault(Setting.Word(series)) is { } byAge
        ? chances.Zip(AgeTable.Of(byAge.Select(row => (row.Key, row.Value))), (chance, level) => Math.Min(1, chance * level))
        : chances;
}
