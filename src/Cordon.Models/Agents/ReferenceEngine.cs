using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>Walks every person through every step, as the model is stated. It is slow, and the oracle of the tests.</summary>
internal sealed class ReferenceEngine(AgentModel model) : IEngine
{
    public Outcome Run(Policy policy, int run, CancellationToken cancellation) =>
        new Walk(model, policy, model.LuckOf(run)).Run(cancellation);

    private sealed class Walk(AgentModel model, Policy policy, Luck luck)
    {
        private const int Nowhere = -1;
        private const int Never = int.MaxValue;

        private readonly Population population = model.Population;
        private readonly Outcome outcome = new(model.Horizon.Days, model.Groups.Count, AgentModel.Recorded);
        private readonly Person[] people = [.. Enumerable.Range(0, model.Population.Count).Select(number => new Person(number))];
        private readonly int[] present = new int[model.Population.Places.Count], infectious = new int[model.Population.Places.Count];
        private int step;

        private int Day => step / Clock.SlotsPerDay;

        public Outcome Run(CancellationToken cancellation)
        {
            foreach (var number in luck.Sample(people.Length, model.InitialInfected)) Infect(people[number], 0);
            for (step = 0; step < model.Horizon.Steps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (step % Clock.SlotsPerDay == 0) TakeStock();
                Move();
                foreach (var person in people)
                {
                    if (!IsDead(person)) Live(person);
                }
            }

            return outcome;
        }

        private void TakeStock()
        {
            foreach (var person in people)
            {
                Count(person, IsDead(person) ? Series.Dead
                    : IsInfectious(person) ? Series.Infectious
                    : person.InfectiousFrom == Never ? Series.Susceptible
                    : Series.Recovered);
            }
        }

        private void Move()
        {
            Array.Clear(present);
            Array.Clear(infectious);
            var attendance = policy.PhaseOn(Day)?.Attendance;
            foreach (var person in people)
            {
                person.Place = PlaceOf(person, attendance);
                if (person.Place == Nowhere) continue;
                present[person.Place]++;
                if (IsInfectious(person)) infectious[person.Place]++;
            }
        }

        private int PlaceOf(Person person, Attendance? attendance)
        {
            if (IsDead(person)) return Nowhere;
            var home = population.HomeOf(person.Number);
            if (person.IsolatedDays?.Contains(Day) == true) return home;
            foreach (var visit in model.ScheduleByDay[Day].VisitsOf(person.Number))
            {
                if (!visit.Covers(step % Clock.SlotsPerDay)) continue;
                var theta = attendance?[visit.Activity, model.Groups.Of(person.Number)] ?? 1;
                return luck.Attends(person.Number, visit.Activity, Day, theta) ? visit.Place : home;
            }

            return Nowhere;
        }

        private void Live(Person person)
        {
            var draws = luck.For(Purpose.ReferenceStep, person.Number, step).Stream();
            var others = person.Place == Nowhere ? 0 : present[person.Place] - 1;
            var share = others == 0 ? 0 : (double)(infectious[person.Place] - (IsInfectious(person) ? 1 : 0)) / others;

            if (draws.Chance(Functions.AtLeastOne(model.Parameters.Transmission * share)) && person.InfectiousFrom == Never)
            {
                Infect(person, step + 1);
                Count(person, Series.Infections);
                if (person.Place == population.HomeOf(person.Number)) Count(person, Series.InfectionsAtHome);
            }

            if (model.Testing is { } testing && draws.Chance(testing.Chance(person.Number, share)))
                Test(person, testing.Parameters, ref draws);
            if (person.Dies && person.InfectiousUntil == step + 1) Count(person, Series.Deaths);
        }

        private void Test(Person person, TestingParameters testing, ref RandomStream draws)
        {
            Count(person, Series.Tests);
            if (!draws.Chance(IsInfectious(person) ? testing.Sensitivity : testing.FalsePositive)) return;
            Count(person, Series.Positives);
            if (IsInfectious(person) && draws.Chance(testing.Compliance))
                (person.IsolatedDays ??= []).UnionWith(Enumerable.Range(Day + 1, testing.IsolationDays));
        }

        private void Infect(Person person, int from)
        {
            var course = model.Courses.Draw(luck, person.Number);
            (person.InfectiousFrom, person.InfectiousUntil, person.Dies) = (from, from + course.Steps, course.Fatal);
        }

        private bool IsInfectious(Person person) => person.InfectiousFrom <= step && step < person.InfectiousUntil;

        private bool IsDead(Person person) => person.Dies && step >= person.InfectiousUntil;

        private void Count(Person person, Series series) => outcome[series, Day, model.Groups.Of(person.Number)]++;

        private sealed class Person(int number)
        {
            public readonly int Number = number;
            public int Place = Nowhere, InfectiousFrom = Never, InfectiousUntil = Never;
            public bool Dies;
            public HashSet<int>? IsolatedDays;
        }
    }
}
