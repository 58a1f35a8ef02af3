using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>What the two engines share of a run: its counts, everyone's immunity, and the measures.</summary>
internal sealed class AgentRun
{
    private readonly ImmuneHistory? history;
    private readonly AgentMeasure[] measures;

    public AgentRun(AgentModel model, IResidents residents, Journal? journal)
    {
        Model = model;
        Residents = residents;
        Journal = journal;
        history = model.Spec.HasLeakyProtection ? new ImmuneHistory(model) : null;

        var vaccination = model.Spec.Campaigns is { } campaigns ? new Vaccination(this, campaigns) : null;
        var tracing = model.Spec.Tracing is { } rules ? new ContactTracing(this, rules) : null;
        Laboratory = model.Parameters.Testing is { } testing ? new Laboratory(this, testing, tracing) : null;
        history?.Doses = vaccination?.Rollout;

        // In the order in which they act.
        AgentMeasure?[] all = [vaccination, history is null ? null : new ImmunitySurvey(this), Laboratory, tracing];
        measures = [.. all.OfType<AgentMeasure>()];
    }

    public AgentModel Model { get; }

    public IResidents Residents { get; }

    public Journal? Journal { get; }

    /// <summary>Null when nobody tests.</summary>
    public Laboratory? Laboratory { get; }

    public bool HasMeasures => measures.Length > 0;

    public Policy Policy { get; private set; } = Policy.None;

    public RandomStreams Streams { get; private set; } = null!;

    public Outcome Outcome { get; private set; } = null!;

    public DayRules Today { get; private set; }

    public int Day { get; private set; }

    public void Reset(Policy policy, int run)
    {
        Policy = policy;
        Streams = Model.StreamsOf(run);
        Outcome = Model.BeginOutcome();
        Today = default;
        Day = 0;
        Journal?.Clear();
        history?.Reset();
        foreach (var measure in measures) measure.Reset();
    }

    public void BeginDay(in DayRules today)
    {
        Today = today;
        Day = today.Day;
        foreach (var measure in measures) measure.BeginDay();
    }

    public void EndDay()
    {
        foreach (var measure in measures) measure.EndDay();
    }

    /// <summary>Says that a person's protection will be asked for soon.</summary>
    public void Expect(int person) => history?.Expect(person);

    /// <summary>The factor that immunity puts on the hazard of someone who can be infected.</summary>
    public double Leak(int person, int strain) => history is null ? 1 : 1 - history.AgainstInfection(strain, person, Day);

    /// <summary>Draws and counts the course of someone who is infectious from step 0.</summary>
    public Course InfectAtStart(int person)
    {
        var course = Model.Courses[0].AtStart(Streams, person);
        Record(new Infection(person, Infection.AtStart, 0, Stay.Nowhere, course));
        return course;
    }

    /// <summary>Draws the courses of those who were infected before day 0, and counts what they still lead to.</summary>
    public IEnumerable<(int Person, Course Course)> InfectInThePast()
    {
        foreach (var (person, course) in Model.Past?.Draw(Streams, (person, strain) => history?.Against(strain, person, 0) ?? default) ?? [])
        {
            var fromStart = PastInfections.FromStart(course);
            history?.Add(person, course);
            Model.CountSeverity(Outcome, person, course);
            if (course.Until > 0) Journal?.Infections.Add(new Infection(person, Infection.AtStart, 0, Stay.Nowhere, fromStart));
            yield return (person, fromStart);
        }
    }

    /// <summary>Draws and counts the course of someone who is infected during a step of today.</summary>
    public Course Infect(int person, int step, in Source source, bool mayBeLatent = true)
    {
        var host = new Host(person, history?.EarlierInfections(person) ?? 0, history?.Against(source.Strain, person, Day) ?? default);
        var course = Model.Courses[source.Strain].Draw(Streams, host, step, mayBeLatent);
        Record(new Infection(person, source.Infector, step, source.Stay, course));

        Count(person, Series.Infections);
        if (source.Stay.Place == Model.Population.HomeOf(person)) Count(person, Series.InfectionsAtHome);
        if (course.Earlier > 0) Count(person, Series.Reinfections);
        if (Model.Strains.Length > 1) Count(person, SeriesSets.InfectionsOf(source.Strain));
        foreach (var measure in measures) measure.OnInfection(person, source.Infector, source.Activity, course);
        return course;
    }

    public void Count(int person, Series series) => Outcome[series, Day, Model.Groups.Of(person)]++;

    /// <summary>The agents whom a daily capacity in real people serves today. Fractions add up over the days.</summary>
    public int ServedToday(double perDay)
    {
        var agents = Math.Min(perDay * Model.Population.SampleRate, int.MaxValue / 2);
        return (int)(Math.Floor(agents * (Day + 1)) - Math.Floor(agents * Day));
    }

    private void Record(in Infection infection)
    {
        history?.Add(infection.Person, infection.Course);
        Model.CountSeverity(Outcome, infection.Person, infection.Course);
        Journal?.Infections.Add(infection);
    }
}

/// <summary>Where an infection comes from.</summary>
/// <param name="Infector">A person, or <see cref="Infection.Outside"/>.</param>
/// <param name="Stay">Of the one who is infected.</param>
/// <param name="Activity">Of their contact.</param>
internal readonly record struct Source(int Strain, int Infector, Stay Stay, int Activity)
{
    public static Source Outside(int strain) => new(strain, Infection.Outside, Stay.Nowhere, 0);
}
