results_page_test = executable('test-results-page', 'test-results-page.c', dependencies: desk_dep)
test('test-results-page', on_own_display, args: [results_page_test, desk_args], kwargs: desk_kwargs)

executable('invent-lot', 'invent-lot.c', dependencies: support_dep)
