namespace Cordon.Models.Synthesis.Homes;

internal enum Rule { CoupleGap, ParentGap, ChildOver24, MinorWithoutParent, HomeWithoutAdult }

/// <param name="Cases">The couples, pairs of parent and child, children, minors or homes to which the rule applies.</param>
internal readonly record struct Violation(Rule Rule, int Broken, int Cases)
{
    public double Percent => SynthesisFit.Percent(Broken, Cases);
}

/// <summary>Counts, from the finished households alone, where they break the rules of Kramer et al. 2020.</summary>
internal static class Violations
{
    private const int OldestChild = 24;

    public static Violation[] Count(Residents residents, SynthesisRules rules)
    {
        var tally = Enum.GetValues<Rule>().Select(rule => new Violation(rule, 0, 0)).ToArray();
        for (var household = 0; household < residents.Homes.Length; household++)
        {
            var members = residents.Household(household);
            if (Member.TypeOf(members) is HouseholdType.Couple or HouseholdType.CoupleWithChildren)
                Check(Rule.CoupleGap, Math.Abs(members[0].Age - members[1].Age) <= rules.CoupleGap);

            var hasAdult = false;
            foreach (var member in members)
            {
                hasAdult |= member.IsAdult;
                if (member.Role == Role.Child) CheckChild(member, members);
            }

            Check(Rule.HomeWithoutAdult, hasAdult);
        }

        return tally;

        void CheckChild(Member child, ReadOnlySpan<Member> members)
        {
            var anyoneFits = false;
            foreach (var other in members)
            {
                var fits = rules.ParentGap.Holds(other.Age - child.Age);
                anyoneFits |= fits;
                if (other.Role == Role.Parent) Check(Rule.ParentGap, fits);
            }

            Check(Rule.ChildOver24, child.Age <= OldestChild);
            if (!child.IsAdult) Check(Rule.MinorWithoutParent, anyoneFits);
        }

        void Check(Rule rule, bool holds)
        {
            ref var count = ref tally[(int)rule];
            count = new Violation(rule, count.Broken + (holds ? 0 : 1), count.Cases + 1);
        }
    }
}
