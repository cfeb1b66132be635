// Prices American puts with one of QuantLib's engines, for the benchmark alone.
//
//   quantlib <fast|accurate|precise|grid> < options
//
// Each input line is: spot, strike, days, rate, yield, volatility. The output is the processor seconds that
// the prices took, then one price a line. Building the instruments and engines is not timed.
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/fdblackscholesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include <cstdio>
#include <ctime>
#include <iostream>
#include <map>

using namespace QuantLib;

int main(int argc, char** argv) {
    const std::map<std::string, ext::shared_ptr<QdFpIterationScheme>> schemes = {
        {"fast", QdFpAmericanEngine::fastScheme()},
        {"accurate", QdFpAmericanEngine::accurateScheme()},
        {"precise", QdFpAmericanEngine::highPrecisionScheme()},
        {"grid", nullptr}};
    if (argc != 2 || schemes.count(argv[1]) == 0) {
        std::cerr << "Usage: quantlib <fast|accurate|precise|grid> < options\n";
        return 2;
    }
    const auto scheme = schemes.at(argv[1]);
    const Date today(2, January, 2025);
    Settings::instance().evaluationDate() = today;
    const auto flat = [&](Rate rate) {
        return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, Actual365Fixed()));
    };

    std::vector<ext::shared_ptr<VanillaOption>> options;
    double spot, strike, rate, yield, volatility;
    for (int days; std::cin >> spot >> strike >> days >> rate >> yield >> volatility;) {
        const auto process = ext::make_shared<BlackScholesMertonProcess>(
            Handle<Quote>(ext::make_shared<SimpleQuote>(spot)), flat(yield), flat(rate),
            Handle<BlackVolTermStructure>(
                ext::make_shared<BlackConstantVol>(today, NullCalendar(), volatility, Actual365Fixed())));
        const auto option = ext::make_shared<VanillaOption>(
            ext::make_shared<PlainVanillaPayoff>(Option::Put, strike),
            ext::make_shared<AmericanExercise>(today, today + days));
        if (scheme)
            option->setPricingEngine(ext::make_shared<QdFpAmericanEngine>(process, scheme));
        else
            option->setPricingEngine(ext::make_shared<FdBlackScholesVanillaEngine>(process, 100, 100));
        options.push_back(option);
    }

    const std::clock_t started = std::clock();
    for (const auto& option : options) option->NPV();
    std::printf("%.9f\n", double(std::clock() - started) / CLOCKS_PER_SEC);
    for (const auto& option : options) std::printf("%.17g\n", option->NPV());
}
