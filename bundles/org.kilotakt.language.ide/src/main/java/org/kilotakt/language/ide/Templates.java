package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Whole declarations and clauses to fill in. */
final class Templates {
    private static final Pattern BLANK = Pattern.compile("<([^<>]*)>");
    /** Each text starts with the keywords that it is offered for. Blanks stand in angle brackets, and ‹ › for a cell's own. */
    private static final List<Template> ALL = List.of(
            new Template(
                    "Horizon",
                    "the time to plan",
                    "horizon from <2025-03-17> <00:00> for <5 d> step <1 h> zone \"<Europe/Berlin>\""),
            new Template("Shifts", "three shifts", "shifts start <06:00>, <14:00>, <22:00>"),
            new Template(
                    "WindowDecl", "hours of the week", "window <daytime> = <Mon> to <Fri> from <08:00> to <20:00>"),
            new Template(
                    "Series",
                    "a column of a table",
                    "series <spot> from \"<prices.csv>\" column \"<price>\" in <EUR/MWh>"),
            new Template("TableDecl", "orders from a spreadsheet", """
                    table <orders> from "<orders.csv>" {
                      product ‹<Article>› { demand at least ‹<Quantity>› <pcs> by ‹<Due>› <24:00> }
                    }"""),
            new Template("TariffDecl", "price, CO2 and peak charge", """
                    tariff <utility> {
                      buy at <20 ct/kWh>
                      emits <400 g/kWh>
                      peak charge <200 ct/kW>
                    }"""),
            new Template(
                    "BatteryDecl",
                    "with its losses",
                    "battery <store> { capacity <500 kWh>  power <250 kW>  efficiency <94 %> }"),
            new Template("CogenerationDecl", "with fuel and a mode", """
                    cogeneration <chp> {
                      fuel at <4 ct/kWh> emits <200 g/kWh>
                      mode <50 kW> efficiency <36 %>
                    }"""),
            new Template(
                    "ProductDecl",
                    "with demand and rate",
                    "product <part> { demand at least <400 pcs>  rate <40 pcs/h> }"),
            new Template("MachineDecl", "that warms up and runs", """
                    machine <press> {
                      state <off>
                      state <warming> { power <12 kW>  lasts <1 h> }
                      state <running> { power <30 kW>  produces }

                      transition <off> -> <warming>
                      transition <warming> -> <running>
                      transition <running> -> <off>
                      initial <off>
                      makes <part>
                    }"""),
            new Template("StateDecl", "that produces", "state <working> { power <30 kW>  produces }"),
            new Template("JobDecl", "with an operation", """
                    job <order> {
                      due <2025-03-18> <12:00>
                      operation on <press> takes <2 h> power <20 kW>
                    }"""),
            new Template("FuelDecl", "with price and CO2", "fuel <gas> { buy at <6 ct/kWh>  emits <200 g/kWh> }"),
            new Template(
                    "ResourceDecl",
                    "people who are paid by the shift",
                    "resource <operator> { capacity <3>  wage <2800 ct/h> }"),
            new Template("CycleDecl", "items in turn on one machine", """
                    cycle <press> {
                      idle power <50 kW>
                      item <part> {
                        demand <50 pcs/h>  rate <400 pcs/h>  holding <0.01 ct/pcs/h>  uses <0.02 kWh/pcs>
                        setup takes <1 h> power <60 kW> costs <2000 ct>
                      }
                    }"""),
            new Template("LotsDecl", "through two stages", """
                    lots <casting> {
                      demand <100 kg/h>
                      shipment costs <2000 ct>
                      stage <melt> { rates from <150 kg/h> to <300 kg/h>  holding <4 ct/kg/h>  idle power <100 kW> }
                      stage <cast> { rates from <120 kg/h> to <280 kg/h>  holding <5 ct/kg/h>  idle power <50 kW> }
                    }"""),
            new Template("LineDecl", "whose workers learn", """
                    line <assembly> {
                      lot <10000 pcs>
                      shipments of <1000 pcs>
                      stage <first> { rate <0.5 pcs/h>  learning <0.2>  forgetting <0.1> }
                      stage <second> { rate <0.3 pcs/h>  learning <0.1>  forgetting <0.1> }
                    }"""),
            new Template("ObjectiveDecl", "least cost", "objective <cost> = minimize <total_cost>"),
            new Template("StudyDecl", "a front of two objectives", "study <tradeoff> = pareto <cost>, <carbon>"));

    private Templates() {}

    private record Template(String rule, String purpose, String text) {
        Proposal at(String keywords, String plan, TextRange typed) {
            String laidOut = text.replace("\n", Lines.separator(plan) + Lines.indent(plan, typed.offset()));
            List<TextRange> blanks = new ArrayList<>();
            BLANK.matcher(laidOut)
                    .results()
                    .forEach(blank -> blanks.add(new TextRange(
                            blank.start() - 2 * blanks.size(), blank.group(1).length())));
            Edit edit = new Edit(typed.offset(), typed.length(), filled(laidOut));
            return new Proposal(
                    Proposal.Kind.TEMPLATE, keywords + " …", purpose, filled(text), edit, List.copyOf(blanks));
        }
    }

    private static String filled(String text) {
        return BLANK.matcher(text).replaceAll("$1").replace('‹', '<').replace('›', '>');
    }

    static List<Proposal> of(String rule, String keywords, String plan, TextRange typed) {
        return ALL.stream()
                .filter(template -> template.rule.equals(rule) && template.text.startsWith(keywords))
                .map(template -> template.at(keywords, plan, typed))
                .toList();
    }
}
