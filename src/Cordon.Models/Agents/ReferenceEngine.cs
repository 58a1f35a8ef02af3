using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>Walks every person through every step, as the model is stated. It is slow, and the oracle of the tests.</summary>
internal sealed class ReferenceEngine : DayLoop, IResidents
{
    private readonly AgentModel model;
    private readonly AgentRun shared;
    private readonly Population population;

    // By place, in the current step: the size of the crowd, the infectious in it, and for each strain the sum of their infectiousness.
    private readonly int[] crowd;
    private readonly List<Person>?[] sources;
    private readonly double[][] infectiousness;

    // By strain, for the person whose turn it is.
    private readonly (double FromOutside, double InAll)[] hazards;

    private Person[] people = [];
    private ILookup<int, (int Step, int Person, bool Positive)> forced = null!;
    private int step;

    public ReferenceEngine(AgentModel model, Journal? journal)
        : base(model.Spec)
    {
        this.model = model;
        population = model.Population;
        shared = new AgentRun(model, this, journal);
        crowd = new int[population.Places.Count];
        sources = new List<Person>?[population.Places.Count];
        infectiousness = Array.ConvertAll(model.Strains, _ => new double[population.Places.Count]);
        hazards = new (double, double)[model.Strains.Length];
    }

    protected override double SampleRate => population.SampleRate;

    public bool IsDead(int person) => step >= people[person].Course.Death;

    public bool CanBeInfected(int person) => step >= people[person].AtRiskFrom;

    public void Confine(int person, Confinement reason, int firstDay, int days) =>
        (people[person].DaysAtHome ??= []).UnionWith(Enumerable.Range(firstDay, days).Select(day => (day, reason)));

    protected override Outcome Begin(Policy policy, int run)
    {
        shared.Reset(policy, run);
        people = [.. Enumerable.Range(0, population.Count).Select(number => new Person(number))];
        forced = (model.Parameters.Testing?.FirstWeek?.Draw(shared.Streams, population, model.Groups) ?? []).ToLookup(test => test.Step);
        step = 0;
        foreach (var number in model.Start.Immune(shared.Streams)) people[number].Begin(new Course(-1, -1), mayRecur: false);
        foreach (var number in model.Start.Infected(shared.Streams)) people[number].Begin(shared.InfectAtStart(number), model.Disease.Reinfects);
        foreach (var (number, course) in shared.InfectInThePast()) people[number].Begin(course, model.Disease.Reinfects);
        return shared.Outcome;
    }

    protected override void Advance(in DayRules today)
    {
        shared.BeginDay(today);
        var plans = new DayPlans(model, shared.Streams, today);
        TakeStock();
        for (var slot = 0; slot < Clock.SlotsPerDay; slot++, step++)
        {
            Move(plans, slot);
            TakeForcedTests();
            foreach (var person in people)
            {
                if (step < person.Course.Death) Live(person);
            }
        }

        shared.EndDay();
    }

    private void TakeStock()
    {
        foreach (var person in people)
        {
            if (IsConfined(person)) shared.Count(person.Number, IsConfined(person, Confinement.Isolation) ? Series.Isolated : Series.Quarantined);
            shared.Count(person.Number, person.Course.Onset == Course.Never ? Series.Susceptible
                : step < person.Course.Onset ? Series.Latent
                : step < person.Course.Until ? Series.Infectious
                : step < person.Course.Death ? Series.Recovered
                : Series.Dead);
        }
    }

    private void Move(DayPlans plans, int slot)
    {
        Array.Clear(crowd);
        Array.Clear(sources);
        foreach (var byPlace in infectiousness) Array.Clear(byPlace);
        foreach (var person in people)
        {
            var plan = plans.Planned(person.Number, slot);
            person.Stay = person.Course.IsAbsentIn(step) ? Stay.Nowhere
                : IsConfined(person) || person.Course.IsIllAtHomeIn(step) ? plans.AtHome(person.Number)
                : plans.Kept(person.Number, slot, plan);
            CountInCrowd(person, plan);
            if (person.Stay.IsNowhere || !IsInfectious(person)) continue;
            (sources[person.Stay.Place] ??= []).Add(person);
            infectiousness[person.Course.Strain][person.Stay.Place] += person.Course.Infectiousness;
        }
    }

    private void CountInCrowd(Person person, Stay plan)
    {
        if (model.Parameters.Crowd == Crowd.Present)
        {
            if (!person.Stay.IsNowhere) crowd[person.Stay.Place]++;
            return;
        }

        var home = population.HomeOf(person.Number);
        crowd[home]++;
        if (!plan.IsNowhere && plan.Place != home) crowd[plan.Place]++;
    }

    private void TakeForcedTests()
    {
        foreach (var (_, number, positive) in forced[step])
        {
            var infects = positive && CanBeInfected(number);
            if (infects) Infect(people[number], Source.Outside(0), mayBeLatent: false);
            shared.Laboratory!.Add(new TestRequest(number, step, infects || IsInfectious(people[number]), false, positive));
        }
    }

    private void Live(Person person)
    {
        var draws = shared.Streams.For(Purpose.ReferenceStep, person.Number, step).Stream();
        var near = person.Stay.IsNowhere ? 0 : (sources[person.Stay.Place]?.Count ?? 0) - (IsInfectious(person) ? 1 : 0);
        var line = model.Exposures.Of(person.Number, person.Stay, shared.Today.Phase);
        var exposure = line.At(near == 0 ? 0 : (double)near / (crowd[person.Stay.Place] - 1));
        if (CanBeInfected(person.Number)) Expose(person, near, model.Exposures.Hazard(line.Base), model.Exposures.Hazard(exposure), ref draws);

        if (model.Testing is not { } testing || testing.Parameters.FirstWeek is not null && shared.Day < ForcedWeek.Days) return;
        var hasSymptoms = person.Course.HasSymptomsIn(step);
        if (draws.Chance(Functions.Logistic(testing.LogOdds(person.Number, exposure, hasSymptoms, shared.Today.Phase))))
            shared.Laboratory!.Add(new TestRequest(person.Number, step, IsInfectious(person), hasSymptoms));
    }

    private void Expose(Person person, int near, double alone, double inCompany, ref RandomStream draws)
    {
        var total = 0.0;
        for (var strain = 0; strain < hazards.Length; strain++)
        {
            var imported = model.Strains[strain].Imports.Hazard(shared.Day, population.RealCount) / Clock.SlotsPerDay;
            var fromOutside = imported + (strain == 0 ? alone : 0);
            var fromCompany = near == 0 ? 0 : (inCompany - alone) * shared.Today.Season * TotalWeight(person, strain) / near;
            var leak = shared.Leak(person.Number, strain);
            hazards[strain] = (leak * fromOutside, leak * (fromOutside + fromCompany));
            total += hazards[strain].InAll;
        }

        if (!draws.Chance(Functions.AtLeastOne(total))) return;
        var caught = 0;
        var left = hazards.Length > 1 ? draws.Uniform() * total : 0;
        while (caught + 1 < hazards.Length && (left -= hazards[caught].InAll) >= 0) caught++;
        var isImported = draws.Chance(hazards[caught].FromOutside / hazards[caught].InAll);
        Infect(person, isImported ? Source.Outside(caught) : SourceOf(person, caught, draws.Uniform()));
    }

    // Outside homes all contacts are of one activity, so a large place need not be walked for each person in it.
    private double TotalWeight(Person person, int strain) => population.IsHome(person.Stay.Place)
        ? SourcesNear(person, strain).Sum(source => Weight(person, source))
        : infectiousness[strain][person.Stay.Place] * model.Weights.Of(person.Number, population.SettingOf(person.Stay.Place));

    private List<Person> SourcesNear(Person person, int strain) => sources[person.Stay.Place]!.FindAll(source => source.Course.Strain == strain);

    private double Weight(Person person, Person source) => source.Course.Infectiousness * model.Weights.Of(person.Number, ActivityOf(person, source));

    private int ActivityOf(Person person, Person source) => population.IsHome(person.Stay.Place)
        ? model.Weights.ActivityInHome(person.Number, person.Stay, source.Number, source.Stay)
        : population.SettingOf(person.Stay.Place);

    private Source SourceOf(Person person, int strain, double uniform)
    {
        var near = SourcesNear(person, strain);
        var left = uniform * TotalWeight(person, strain);
        var infector = near.Find(source => (left -= Weight(person, source)) < 0) ?? near[^1];
        return new Source(strain, infector.Number, person.Stay, ActivityOf(person, infector));
    }

    private void Infect(Person person, Source source, bool mayBeLatent = true) =>
        person.Begin(shared.Infect(person.Number, step, source, mayBeLatent), model.Disease.Reinfects);

    private bool IsInfectious(Person person) => person.Course.IsInfectiousIn(step);

    private bool IsConfined(Person person) => IsConfined(person, Confinement.Isolation) || IsConfined(person, Confinement.Quarantine);

    private bool IsConfined(Person person, Confinement reason) => person.DaysAtHome?.Contains((shared.Day, reason)) == true;

    private sealed class Person(int number)
    {
        public readonly int Number = number;
        public Stay Stay;

        /// <summary>Of the latest infection.</summary>
        public Course Course = new(Course.Never, Course.Never);
        public int AtRiskFrom;
        public HashSet<(int Day, Confinement Reason)>? DaysAtHome;

        public void Begin(Course course, bool mayRecur)
        {
            Course = course;
            AtRiskFrom = mayRecur ? course.Recovery : Course.Never;
        }
    }
}
